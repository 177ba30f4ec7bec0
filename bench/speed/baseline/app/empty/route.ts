/** The ceiling for one Next.js process. */
export async function POST(request: Request): Promise<Response> {
  await request.arrayBuffer();
  return Response.json({});
}
